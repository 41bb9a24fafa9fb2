/* What GCC knows about which accesses can overlap.

   Under -fstrict-aliasing, two cannot if the alias sets of their types do not
   conflict, or if they select different members of one structure type, as p->x
   and q->y do.  After inlining, GCC has also found what each pointer can point
   to, and which accesses are based on which restrict parameter.

   Each access gets an id that stands for all that these rules look at, so the
   core can compare them without knowing types.  The id zero overlaps
   everything.  */

#include "plugin/import/import.h"

#include "alias.h"
#include "target.h"

enum alias_word
{
  ALIAS_SET,
  STRUCTURE,
  MEMBER,
  TARGET, /* One more than an index into pointer_targets, or zero.  */
  ALIAS_WORDS
};

/* The TARGET of errno, which has no tree.  */
static const uint32_t errno_target = UINT32_MAX;

static void
describe_type (tree reference, uint32_t words[ALIAS_WORDS])
{
  if (!flag_strict_aliasing || TREE_CODE (reference) == WITH_SIZE_EXPR)
    return;
  words[ALIAS_SET] = get_alias_set (reference);
  if (words[ALIAS_SET] == 0)
    return;
  bool plain = TREE_CODE (reference) == COMPONENT_REF;
  tree base = reference;
  for (; handled_component_p (base); base = TREE_OPERAND (base, 0))
    plain &= TREE_CODE (base) == ARRAY_REF
             || (TREE_CODE (base) == COMPONENT_REF
                 && TREE_CODE (TREE_TYPE (TREE_OPERAND (base, 0)))
                        == RECORD_TYPE);
  if (plain && TREE_CODE (base) == MEM_REF)
    plain = TYPE_MAIN_VARIANT (TREE_TYPE (base))
            == TYPE_MAIN_VARIANT (
                TREE_TYPE (TREE_TYPE (TREE_OPERAND (base, 1))));
  if (plain && !AGGREGATE_TYPE_P (TREE_TYPE (reference)))
    {
      words[STRUCTURE] = TYPE_UID (DECL_CONTEXT (TREE_OPERAND (reference, 1)));
      words[MEMBER] = DECL_UID (TREE_OPERAND (reference, 1));
    }
}

/* What the pointer of BASE, which is a MEM_REF or an object, can point to.  */
static pt_solution *
pointees_of (host_function *self, tree base)
{
  tree pointer = TREE_CODE (base) == MEM_REF
                     ? former_name (self, TREE_OPERAND (base, 0))
                     : NULL_TREE;
  return pointer && TREE_CODE (pointer) == SSA_NAME
                 && SSA_NAME_PTR_INFO (pointer)
             ? &SSA_NAME_PTR_INFO (pointer)->pt
             : nullptr;
}

/* Accesses in one clique but with different bases do not overlap.  Clique one
   is that of the function's own parameters.  Those of inlined functions hold
   only within one call, and so not from one iteration of a loop to the next.
   The plugin's own hold within one fused loop, and have only accesses that no
   pass compares beyond that.  Return the clique of BASE if it counts, or
   zero.  */
static unsigned
clique_of (host_function *self, tree base)
{
  unsigned clique
      = TREE_CODE (base) == MEM_REF ? MR_DEPENDENCE_CLIQUE (base) : 0;
  return clique == 1 || bitmap_bit_p (self->own_cliques, int (clique)) ? clique
                                                                       : 0;
}

/* Pointers with equal sets of pointees share a bitmap, and get one number.  */
static uint32_t
number_target (host_function *self, tree reference)
{
  tree base = get_base_address (reference);
  pt_solution *pointees = base ? pointees_of (self, base) : nullptr;
  if (!pointees && !(base && SSA_VAR_P (base)))
    return 0;
  unsigned clique = clique_of (self, base);
  uint64_t set
      = uintptr_t (pointees ? static_cast<void *> (pointees->vars) : base);
  uint32_t words[]
      = { uint32_t (set), uint32_t (set >> 32),
          clique ? clique << 16 | MR_DEPENDENCE_BASE (base) : 0,
          pointees ? 1U + 2 * pointees->anything + 4 * pointees->nonlocal
                         + 8 * pointees->escaped + 16 * pointees->ipa_escaped
                   : 0 };
  dfg_id number = intern (&self->target_keys, words, ARRAY_SIZE (words));
  /* A copy, since edits change references in place.  */
  if (number == self->pointer_targets.length ())
    self->pointer_targets.safe_push (unshare_expr (base));
  return number + 1;
}

static dfg_id
number_alias (host_function *self, const uint32_t words[ALIAS_WORDS])
{
  return words[ALIAS_SET] || words[TARGET]
             ? 1 + intern (&self->aliases, words, ALIAS_WORDS)
             : 0;
}

dfg_id
type_alias_id (host_function *self, tree reference)
{
  uint32_t words[ALIAS_WORDS] = {};
  describe_type (reference, words);
  return number_alias (self, words);
}

dfg_id
errno_alias_id (host_function *self)
{
  uint32_t words[ALIAS_WORDS] = {};
  describe_type (
      build_simple_mem_ref (build_int_cst (integer_ptr_type_node, 0)), words);
  words[TARGET] = self->is_late ? errno_target : 0;
  return number_alias (self, words);
}

/* A variable that this unit defines is not errno, so a global bound keeps its
   value across a call of pow.  */
static bool
may_be_errno (tree base)
{
  ao_ref described;
  ao_ref_init (&described, base);
  return !DECL_P (base) || targetm.ref_may_alias_errno (&described);
}

dfg_id
alias_id (host_function *self, tree reference)
{
  uint32_t words[ALIAS_WORDS] = {};
  describe_type (reference, words);
  if (self->is_late && TREE_CODE (reference) != WITH_SIZE_EXPR)
    words[TARGET] = number_target (self, reference);
  return number_alias (self, words);
}

bool
may_alias_by_type (host_function *self, dfg_id first, dfg_id second)
{
  const uint32_t *one = interned_words (&self->aliases, first - 1).items;
  const uint32_t *other = interned_words (&self->aliases, second - 1).items;
  bool different_members = one[STRUCTURE] && one[STRUCTURE] == other[STRUCTURE]
                           && one[MEMBER] != other[MEMBER];
  return !different_members
         && alias_sets_conflict_p (alias_set_type (one[ALIAS_SET]),
                                   alias_set_type (other[ALIAS_SET]));
}

bool
may_meet (host_function *self, dfg_id first, dfg_id second)
{
  uint32_t one = interned_words (&self->aliases, first - 1).items[TARGET];
  uint32_t other = interned_words (&self->aliases, second - 1).items[TARGET];
  if (!one || !other || one == other)
    return true;
  if (one == errno_target || other == errno_target)
    return may_be_errno (self->pointer_targets[MIN (one, other) - 1]);
  tree bases[]
      = { self->pointer_targets[one - 1], self->pointer_targets[other - 1] };
  if (clique_of (self, bases[0])
      && clique_of (self, bases[0]) == clique_of (self, bases[1])
      && MR_DEPENDENCE_BASE (bases[0]) != MR_DEPENDENCE_BASE (bases[1]))
    return false;
  pt_solution *sets[]
      = { pointees_of (self, bases[0]), pointees_of (self, bases[1]) };
  if (sets[0] && sets[1])
    return pt_solutions_intersect (sets[0], sets[1]);
  tree object = bases[sets[0] != nullptr];
  pt_solution *set = sets[sets[0] == nullptr];
  return !set
         || (may_be_aliased (object) && pt_solution_includes (set, object));
}

uint32_t
alias_set_of (host_function *self, dfg_id alias)
{
  return alias ? interned_words (&self->aliases, alias - 1).items[ALIAS_SET]
               : 0;
}

dfg_id
alias_of_set (host_function *self, uint32_t set)
{
  uint32_t words[ALIAS_WORDS] = { flag_strict_aliasing ? set : 0 };
  return number_alias (self, words);
}
