! gfortran finds out for itself that twice is pure.
module steps
contains
  integer function twice (n)
    integer, value :: n
    twice = 2 * n
  end function
end module

program main
  use steps
  integer :: i = 0, total = 0, mode = 0
  logical :: verbose = .false.
  verbose = .false.
  do i = 1, 3
    if (verbose) then
      print *, i
    end if
    total = total + twice (i)
    mode = twice (i)
  end do
  if (total + mode /= 18) stop 1
end program
