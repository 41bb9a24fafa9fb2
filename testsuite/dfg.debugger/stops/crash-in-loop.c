/* The null load crashes on its own line, after the assignments before it. */
struct config { int scale; };

int weigh(const struct config *config, int count)
{
  int total = 0;
  int step = -1;
  for (int i = 0; i < count; i++)
    {
      step = i + 7;
      total += step;
      total += config->scale * step;
    }
  return total;
}

int main(void)
{
  return weigh(0, 10);
}
