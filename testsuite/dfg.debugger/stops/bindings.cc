// Names that stand for parts of objects which the compiler has made.
struct Pair { int first, second; };

static Pair make (int n) { return { n, 2 * n }; }

int
main ()
{
  Pair kept = make (1);
  auto [low, high] = make (2);
  auto &[left, right] = kept;
  low = 5;
  left = 6;
  low = 7;
  int sum = 0;
  auto add = [&] (int term) {
    sum += term;
  };
  add (low + high);
  return sum + left + right != 19;
}
