! Loops with known verdicts.
! { dg-do compile }
! { dg-arguments loops }

subroutine vectors (n, a, b, s)
  integer :: n, i
  real :: a(n), b(n), s
  do i = 1, n ! { dg-loop "is parallel" }
    a(i) = a(i) + b(i)
  end do
  do i = 3, n ! { dg-loop {flow dependence from a\(i\) .* to a\(i - 2\) .* distance 2} }
    a(i) = a(i - 2)
  end do
  do i = 1, n ! { dg-loop {is parallel; reduction: s \(\+\)} }
    s = s + a(i)
  end do
end subroutine

subroutine explicit (n, m, a)
  integer :: n, m, i, j
  real :: a(n, m)
  do j = 1, m ! { dg-loop "is parallel" }
    do i = 2, n ! { dg-loop "flow dependence .* distance 1" }
      a(i, j) = a(i - 1, j)
    end do
  end do
end subroutine

subroutine assumed (a, b)
  integer :: i, j
  real :: a(:, :), b(:)
  do j = 2, size (a, 2) ! { dg-loop "flow dependence .* distance 1" }
    do i = 1, size (a, 1) ! { dg-loop "is parallel" }
      a(i, j) = a(i, j - 1) + b(i)
    end do
  end do
end subroutine

subroutine allocated (n)
  integer :: n, i
  real, allocatable :: a(:), b(:)
  allocate (a(n), b(n))
  call fill (a)
  do i = 1, n ! { dg-loop "is parallel" }
    b(i) = a(i)
  end do
  do i = 1, n, 2 ! { dg-loop "is parallel" }
    b(i) = b(i + 1)
  end do
  call fill (b)
end subroutine
