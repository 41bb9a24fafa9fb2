/* Lines of the user's that an inlined call could take away.  */

#include <careless.h>

static int turns;

static void
leave (int number)
{
  if (number)
    clear (&number);
  else
    turns++;
  return;
}

int
main (int count, char **)
{
  leave (1);
  while (enabled ())
    turns++;
  if (count > 5)
    {
      require (false);
      turns++;
    }
  AT_ONCE (
    turns += 2;
  );
  return turns - 2;
}
