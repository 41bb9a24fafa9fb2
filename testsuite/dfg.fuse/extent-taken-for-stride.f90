! n is an extent of grid, but in x(i + n) it is a plain offset, and i goes
! past it.  The second loop must see all that the first has stored.
! { dg-do run }
! { dg-levels -O2 }
! { dg-remarks fuse }

module kernels
  implicit none
contains
  subroutine work(n, m, grid, x, total)
    integer(8), value :: n, m
    real(8), intent(in) :: grid(n, 2)
    real(8), intent(inout) :: x(m + 2 * n)
    real(8), intent(out) :: total
    real(8) :: s
    integer(8) :: i
    s = grid(1, 2)
    do i = 1, m ! { dg-remark {fused 2 loops.*test for overlap} }
      x(i + n) = i
    end do
    do i = 1, m
      s = s + x(i + 2 * n)
    end do
    total = s
  end subroutine
end module

program main
  use kernels
  implicit none
  real(8) :: grid(3, 2), x(106), total
  grid = 0
  x = 0
  call work(3_8, 100_8, grid, x, total)
  if (total /= 5044) stop 1
end program
