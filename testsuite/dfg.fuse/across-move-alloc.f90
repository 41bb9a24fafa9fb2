! After move_alloc, moved has the storage that a had, so the second loop must
! see all that the first has stored.
! { dg-do run }
! { dg-levels -O2 }
! { dg-remarks fuse }
! { dg-arguments no-late }

module kernels
  implicit none
contains
  subroutine work(n, total)
    integer, value :: n
    real(8), intent(out) :: total
    real(8), allocatable :: a(:), moved(:)
    real(8) :: s
    integer :: i
    allocate (a(n + 1))
    a = 0
    s = 0
    do i = 1, n
      a(i) = i
    end do
    call move_alloc(a, moved)
    do i = 1, n ! { dg-remark {may overlap, and that cannot be tested} }
      s = s + moved(i + 1)
    end do
    total = s
  end subroutine
end module

program main
  use kernels
  implicit none
  real(8) :: total
  call work(100, total)
  if (total /= 5049) stop 1
end program
