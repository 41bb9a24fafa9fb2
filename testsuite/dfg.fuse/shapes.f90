! Statements on arrays of assumed shape are fused if their lengths turn out
! to be equal.
! { dg-do run }
! { dg-levels -O3 }
! { dg-remarks fuse }

module work
contains
  subroutine both (a, b, s, t)
    real(8), intent(in) :: a(:), b(:)
    real(8), intent(out) :: s, t
    s = sum (a) ! { dg-remark {fused 2 loops.*test of their lengths} }
    t = sum (b)
  end subroutine
end module

program main
  use work
  real(8) :: a(100), s, t
  integer :: i
  a = 1
  do i = 0, 50, 10
    call both (a(1:40), a(1:2 * i:2), s, t)
    if (s /= 40 .or. t /= i) stop 1
  end do
end program
