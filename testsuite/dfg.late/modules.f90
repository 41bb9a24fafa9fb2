! The helpers of a module, with arrays of assumed shape.
! { dg-do run }
! { dg-levels -O3 }
! { dg-remarks fuse }
! { dg-arguments function=step }

module helpers
  implicit none
  private
  public :: step
contains
  subroutine axpy(n, alpha, x, y)
    integer, intent(in) :: n
    real(8), intent(in) :: alpha, x(n)
    real(8), intent(inout) :: y(n)
    integer :: i
    do i = 1, n ! { dg-remark {fused 2 loops.*after inlining} }
      y(i) = y(i) + alpha * x(i)
    end do
  end subroutine

  real(8) function squares(n, x)
    integer, intent(in) :: n
    real(8), intent(in) :: x(n)
    integer :: i
    squares = 0
    do i = 1, n
      squares = squares + x(i) * x(i)
    end do
  end function

  real(8) function step(n, m, p, r)
    integer, intent(in) :: n, m
    real(8), intent(in) :: p(*)
    real(8), intent(inout) :: r(*)
    call axpy(n, 2d0, p, r)
    step = squares(m, r)
  end function
end module

program main
  use helpers
  implicit none
  real(8) :: p(100), r(100)
  integer, volatile :: n, m
  integer :: i, j
  do i = 0, 100, 20
    do j = 0, 100, 25
      n = i
      m = j
      p = 1
      r = 1
      if (step(n, m, p, r) /= 9 * min(i, j) + max(j - i, 0)) stop 1
      if (sum(r) /= 100 + 2 * i) stop 2
    end do
  end do
end program
