! To map allocatable components, gfortran makes variables that it does not
! declare.  They cannot have slots.
! { dg-do compile }
! { dg-from-gcc 15 }
! { dg-levels -Og }
! { dg-arguments keep-vars }
! { dg-options "-fopenmp" }
! { dg-fires constprop }

subroutine send (rows)
  type row
    integer, allocatable :: cells(:)
  end type
  type (row), allocatable :: rows(:)
  !$omp target enter data map (to: rows)
end
