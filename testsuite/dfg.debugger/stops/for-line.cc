// A breakpoint on the inner for line fires before the body, in every round.
int hash_twice(const char *text, int a, int b) {
  int sum = 0;
  int i = 0;
  for (int pass = 0; pass < 2; pass++)
    for (; char c = text[i]; i++) {
      sum += c + a * b;
    }
  return sum;
}

int main() { return hash_twice("abc", 2, 3) != 312; }
