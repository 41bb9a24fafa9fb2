/* Putting the summary of a function into words.

     summary of add: reads 8 * n bytes at x; writes 8 bytes at y + 8 * i;
     always returns  */

#include "reports/summaries.h"

#include "graph/print.h"

#include <stdlib.h>

static const char *
name_parameter (const struct dfg_function *function, dfg_id number)
{
  return text_of (function, PRINT_VARIABLE,
                  function->traits.parameters.items[number]);
}

/* SUM, which may be empty, plus FACTOR times PRODUCT, which may be null.  */
static const char *
add_term (struct arena *arena, const char *sum, int64_t factor,
          const char *product)
{
  const char *sign = factor < 0 ? (*sum ? " - " : "-") : (*sum ? " + " : "");
  if (product && llabs (factor) == 1)
    return arena_format (arena, "%s%s%s", sum, sign, product);
  return arena_format (arena, "%s%s%lld%s%s", sum, sign, llabs (factor),
                       product ? " * " : "", product ? product : "");
}

static const char *
add_bound (const struct dfg_function *function, const char *sum,
           const struct section_bound *bound)
{
  for (uint32_t i = 0; i < bound->count; i++)
    {
      const struct section_term *term = &bound->terms[i];
      const char *product = name_parameter (function, term->first);
      if (term->second != NO_ID)
        product = arena_format (function->scratch, "%s * %s", product,
                                name_parameter (function, term->second));
      sum = add_term (function->scratch, sum, term->factor, product);
    }
  return bound->constant || !*sum
             ? add_term (function->scratch, sum, bound->constant, NULL)
             : sum;
}

static const char *
describe_effect (const struct dfg_function *function,
                 const struct effect *effect)
{
  const char *verb = effect->writes ? "writes" : "reads";
  const char *base
      = effect->parameter == NO_ID
            ? arena_format (function->scratch, "&%s",
                            text_of (function, PRINT_OBJECT, effect->object))
            : name_parameter (function, effect->parameter);
  if (!effect->is_bounded)
    return arena_format (function->scratch, "%s through %s", verb, base);
  const char *length = add_bound (function, "", &effect->length);
  return arena_format (function->scratch, "%s %s bytes at %s", verb, length,
                       add_bound (function, base, &effect->start));
}

void
report_summary (const struct dfg_function *function)
{
  static const struct
  {
    unsigned flag;
    const char *text;
  } phrases[] = { { SUMMARY_READS_SHARED, "reads shared memory" },
                  { SUMMARY_WRITES_SHARED, "writes shared memory" },
                  { SUMMARY_SETS_ERRNO, "sets errno" },
                  { SUMMARY_MAY_THROW, "may throw" } };
  const struct summary *summary = function->traits.summary;
  struct arena *arena = function->scratch;
  const char *text = "";
  for (uint32_t i = 0; i < summary->count; i++)
    text = arena_format (arena, "%s%s; ", text,
                         describe_effect (function, &summary->effects[i]));
  for (uint32_t i = 0; i < function->traits.parameters.count; i++)
    if (summary->escaping >> i & 1
        && function->traits.parameters.items[i] != NO_ID)
      text = arena_format (arena, "%slets %s escape; ", text,
                           name_parameter (function, i));
  for (size_t i = 0; i < sizeof phrases / sizeof *phrases; i++)
    if (summary->flags & phrases[i].flag)
      text = arena_format (arena, "%s%s; ", text, phrases[i].text);
  print_note (function, NO_ID,
              arena_format (
                  arena, "summary of %s: %s%s", function->traits.name, text,
                  summary->flags & SUMMARY_MAY_NOT_RETURN ? "may not return"
                                                          : "always returns"));
}
