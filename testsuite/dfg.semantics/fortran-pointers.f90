! Fortran calls a function pure that allocates its result, and a polymorphic
! pointer restrict that has another name.
! { dg-do run }
! { dg-levels -O0 }
! { dg-fires pre }

module nodes
  type node
    integer :: number
  end type
  class(node), pointer :: current
  type(node), target :: first, second
contains
  function fresh () result (made)
    type(node), pointer :: made
    allocate (made)
  end function

  subroutine two_nodes ()
    type(node), pointer :: a, b
    a => fresh ()
    b => fresh ()
    if (associated (a, b)) stop 1
  end subroutine

  integer function before_and_after (given)
    class(node), pointer :: given
    before_and_after = given%number
    current => second
    before_and_after = 10 * before_and_after + given%number
  end function
end module

use nodes
call two_nodes ()
first%number = 1
second%number = 2
current => first
if (before_and_after (current) /= 12) stop 2
end
