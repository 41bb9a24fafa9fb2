/* Parse and evaluate expressions, some of them malformed, and keep statistics
   of the results: templates, the standard library and exceptions.  */

#include <algorithm>
#include <cctype>
#include <cstdio>
#include <functional>
#include <map>
#include <memory>
#include <numeric>
#include <stdexcept>
#include <string>
#include <unordered_map>
#include <vector>

using environment = std::unordered_map<std::string, long>;
using expression = std::function<long (const environment &)>;

template <typename operation>
static expression
combine (expression left, expression right)
{
  return [=] (const environment &names) {
    return operation () (left (names), right (names)) % 1000003;
  };
}

struct checked_division
{
  long operator() (long dividend, long divisor) const
  {
    if (divisor == 0)
      throw std::domain_error ("division by zero");
    return dividend / divisor;
  }
};

class parser
{
public:
  explicit parser (std::string text) : m_text (std::move (text)) {}

  expression sum ()
  {
    expression left = product ();
    for (;;)
      if (accept ('+'))
        left = combine<std::plus<long>> (left, product ());
      else if (accept ('-'))
        left = combine<std::minus<long>> (left, product ());
      else
        return left;
  }

private:
  expression product ()
  {
    expression left = factor ();
    for (;;)
      if (accept ('*'))
        left = combine<std::multiplies<long>> (left, factor ());
      else if (accept ('/'))
        left = combine<checked_division> (left, factor ());
      else
        return left;
  }

  expression factor ()
  {
    if (accept ('('))
      {
        expression inner = sum ();
        if (!accept (')'))
          throw std::invalid_argument ("unclosed parenthesis");
        return inner;
      }
    std::string word;
    while (std::isalnum (m_text[m_position]))
      word += m_text[m_position++];
    if (std::isalpha (word[0]))
      return [word] (const environment &names) { return names.at (word); };
    long number = std::stol (word);
    return [number] (const environment &) { return number; };
  }

  bool accept (char wanted)
  {
    bool found = m_text[m_position] == wanted;
    m_position += found;
    return found;
  }

  std::string m_text;
  std::size_t m_position = 0;
};

static unsigned
random_below (unsigned bound)
{
  static unsigned state = 1;
  state = state * 1103515245U + 12345U;
  return (state >> 16) % bound;
}

static std::string
random_text (int depth)
{
  if (depth == 0 || random_below (5) == 0)
    return random_below (2) ? std::to_string (1 + random_below (99))
                            : std::string (1, "xy"[random_below (2)]);
  std::string text = "(" + random_text (depth - 1);
  text += "+-*+-*+/"[random_below (8)];
  text += random_text (depth - 1);
  return random_below (60) ? text + ")" : text;
}

int
main ()
{
  std::vector<long> results;
  std::map<std::string, int> failures;
  for (int round = 0; round < 400; round++)
    try
      {
        auto compiled
            = std::make_unique<expression> (parser (random_text (4)).sum ());
        environment names = { { "x", 0 }, { "y", round + 1 } };
        for (names["x"] = 1; names["x"] <= 40; names["x"]++)
          results.push_back ((*compiled) (names));
      }
    catch (const std::exception &error)
      {
        failures[error.what ()]++;
      }

  std::map<long, int> histogram;
  for (long result : results)
    histogram[result % 257]++;
  std::sort (results.begin (), results.end ());
  results.erase (std::unique (results.begin (), results.end ()),
                 results.end ());
  std::printf ("%zu values, sum %ld, %zu classes\n", results.size (),
               std::accumulate (results.begin (), results.end (), 0L),
               histogram.size ());
  for (const auto &failure : failures)
    std::printf ("%d: %s\n", failure.second, failure.first.c_str ());
}
