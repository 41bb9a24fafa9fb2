! The associate name is an array that is not allocatable.  The second loop must
! see all that the first has stored.
! { dg-do run }
! { dg-levels -O2 }
! { dg-remarks fuse }
! { dg-arguments passes=fuse }

module data
  implicit none
  real(8) :: a(101)
contains
  subroutine work(total)
    real(8), intent(out) :: total
    real(8) :: s
    integer :: i
    s = 0
    associate (b => a)
      do i = 1, 100 ! { dg-remark {behind a test for overlap} }
        a(i) = i
      end do
      do i = 1, 100
        s = s + b(i + 1)
      end do
    end associate
    total = s
  end subroutine
end module

program main
  use data
  implicit none
  real(8) :: total
  a = 0
  call work(total)
  if (total /= 5049) stop 1
end program
