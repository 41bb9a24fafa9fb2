// C++26 fills locals by default.  Reading one is still warned about, where it
// is read, and a branch that dfg decides adds no warning.
// { dg-do compile }
// { dg-from-gcc 16 }
// { dg-levels -O0 -Og }
// { dg-options "-std=c++26 -Wuninitialized" }
// { dg-fires constprop }

int
copied ()
{
  int unset;
  int copy = unset; // { dg-warning "is used uninitialized" }
  return copy;
}

int
orphaned (int p)
{
  int debugging = 0, x;
  if (debugging)
    x = 1;
  return p ? x : 0;
}

int
exposed ()
{
  int debugging = 0, x;
  if (debugging)
    x = 1;
#ifdef __OPTIMIZE__
  return 0;
#else
  return x;
#endif
}
