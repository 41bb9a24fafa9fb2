/* The load crashes although the test of its value always holds.  */

int
main (void)
{
  unsigned *nowhere = 0, least = 0;
  int before = least + 1;
  if (*nowhere >= least)
    return before;
  return 4;
}
