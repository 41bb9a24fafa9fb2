! The associate name is the array itself, so the second loop must see all
! that the first has stored.
! { dg-do run }
! { dg-levels -O2 }
! { dg-remarks fuse }

module data
  implicit none
  real(8), allocatable :: a(:)
contains
  subroutine work(n, total)
    integer, value :: n
    real(8), intent(out) :: total
    real(8) :: s
    integer :: i
    s = 0
    associate (b => a)
      do i = 1, n ! { dg-remark {fused 2 loops.*test for overlap} }
        a(i) = i
      end do
      do i = 1, n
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
  allocate (a(101))
  a = 0
  call work(100, total)
  if (total /= 5049) stop 1
end program
