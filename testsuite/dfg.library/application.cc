/* The user's code among the standard library's.  Comments name the lines that
   the tests look for.  */

#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

struct account
{
  int balance;
  bool operator< (const account &other) const
  {
    int difference = balance - other.balance; /* compare */
    return difference < 0;
  }
};

static int
weigh (const std::vector<int> &numbers, int scale)
{
  int sum = 0; /* weigh */
  for (int number : numbers)
    sum += number * scale;
  for (auto place = numbers.begin ();
       place != numbers.end ();
       place = place + 1)
    {
      if (*place > 4)
        continue;
      sum -= std::min (*place,
                       numbers[0]);
    }
  int turns = 0;
  do
    turns = turns + numbers.front ();
  while (numbers.empty ());
  return sum + turns;
}

static int
survive (const std::vector<int> &numbers)
{
  int result = 1;
  try
    {
      std::less<int> () (result, 2);
    }
  catch (...)
    {
      result = 2;
    }
  numbers.size ();
  try
    {
      result += numbers.at (9);
    }
  catch (const std::out_of_range &)
    {
      result += 4;
    }
  return result;
}

int
main (int count, char **)
{
  std::vector<int> numbers = { 4, 5, 3 };
  std::vector<long> pushed;
  std::map<int, int> squares;
  auto owner = std::make_unique<account> (account{ 7 });
  std::vector<account> accounts = { { 3 }, { 1 }, { 2 } };
  pushed.push_back (8);
  squares[3] = 9;
  int first = numbers[0] + owner->balance; /* trivial */
  auto moved = std::move (owner);
  int second = *numbers.begin () + squares.begin ()->second;
  int total = weigh (numbers, 2); /* call */
  std::sort (accounts.begin (), accounts.end ());
  std::function<int (int)> add = [&] (int more) {
    int result = total + more;
    return result;
  };
  total = add (survive (numbers)); /* late */
  if (count == 2)
    std::sort ((int *) 16, (int *) 4096); /* crash */
  if (count == 3)
    total += numbers[count]; /* out of range */
  return total + first + second + accounts[0].balance != 51;
}
