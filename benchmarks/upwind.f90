! An upwind flux.  Each arm of the conditional loads a neighbour that the
! statement after it loads again.  GCC alone vectorizes the loop.
module channel
  implicit none
  integer, parameter :: cells = 2048
  real :: speed(cells), density(cells), flux(cells), slope(cells)
contains
  subroutine fluxes
    integer :: i
    real :: donor
    do i = 2, cells - 1
      if (speed(i) > 0.0) then
        donor = density(i - 1)
      else
        donor = density(i + 1)
      end if
      flux(i) = donor * speed(i)
      slope(i) = density(i + 1) - density(i - 1)
    end do
  end subroutine
end module

program upwind
  use channel
  implicit none
  integer :: i, step
  double precision :: checksum
  do i = 1, cells
    speed(i) = real(mod(i * 37, 17) - 8)
    density(i) = real(mod(i * 11, 29))
  end do
  checksum = 0
  do step = 1, 3000
    call fluxes
    i = 2 + mod(step * 7, cells - 2)
    checksum = checksum + flux(i) + slope(i)
    density(i) = real(mod(step, 31))
  end do
  print '(f0.1)', checksum
end program
