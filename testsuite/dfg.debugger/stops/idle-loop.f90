! gfortran gives the jump out of a loop the line of its last statement.
program p
  implicit none
  integer :: i = 0, n = 1, k = 0
  n = 0
  do i = 1, n
    k = k + 2
  end do
  if (k /= 0) stop 1
end program
