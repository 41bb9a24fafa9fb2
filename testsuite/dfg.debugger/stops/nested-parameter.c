/* A parameter that a nested function shares shows each assignment. */
int count_over(int limit, int a, int b)
{
  int over(int value) { return value > limit; }

  int count = over(a);
  limit = 50;
  count += b > limit;
  limit = 25;
  count += over(b);
  return count;
}

int main(void)
{
  return count_over(1, 20, 30) != 2;
}
