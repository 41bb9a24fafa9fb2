// A 3 x 3 filter.  GCC alone unrolls the two inner loops and vectorizes the
// loop over the columns.
#include <cstdio>
#include <vector>

__attribute__ ((noipa)) void
filter (int side, float *out, const float *in, const float *weights)
{
  for (int row = 0; row < side - 2; row++)
    for (int column = 0; column < side - 2; column++)
      {
        float total = 0;
        for (int a = 0; a < 3; a++)
          for (int b = 0; b < 3; b++)
            total += weights[a * 3 + b] * in[(row + a) * side + column + b];
        out[row * side + column] = total;
      }
}

int
main ()
{
  const int side = 130;
  std::vector<float> in (side * side), out (side * side);
  const float weights[9] = { 1, 2, 1, 2, 4, 2, 1, 2, 1 };
  for (int i = 0; i < side * side; i++)
    in[i] = i * 13 % 31;
  double checksum = 0;
  for (int pass = 0; pass < 180; pass++)
    {
      filter (side, out.data (), in.data (), weights);
      checksum += out[pass * 61];
      in[pass * 67] = pass % 7;
    }
  std::printf ("%.1f\n", checksum);
}
