/* The memory of a run.  Objects get made-up addresses, far apart, so that a
   pointer is an integer and a stray one points nowhere.  */

#ifndef DFG_PLUGIN_RUN_STORAGE_H
#define DFG_PLUGIN_RUN_STORAGE_H

#include "plugin/function.h"

/* Bits in memory.  */
struct place
{
  uint64_t address;
  unsigned first_bit;
  uint64_t bit_count;
  tree object; /* That they must lie in, if known.  */
};

/* After a fault, functions return null, zero or false.  */
class storage
{
public:
  storage () = default;
  ~storage ();
  storage (const storage &) = delete;
  storage &operator= (const storage &) = delete;

  /* OBJECT is a declaration or a string.  */
  uint64_t address_of (tree object);
  /* The object that ADDRESS points into or just past, or null.  */
  tree object_at (uint64_t address) const;
  /* A constant with its addresses as integers.  */
  tree resolve (tree constant);

  tree load (const place &from, tree type);
  void store (const place &to, tree value);
  void copy (const place &to, const place &from);
  /* Set each byte to BYTE, or if that is negative, to no value.  */
  void fill (const place &to, int byte);

  /* Record the first fault since clear_fault.  FORMAT has a %s for NODE.  */
  tree fail (const char *format, tree node = NULL_TREE);
  const char *fault () const { return m_fault; }
  void clear_fault () { m_fault = nullptr; }
  const char *print (tree node);

private:
  struct allocation
  {
    tree object;
    uint64_t address, size;
    unsigned char *bytes;
    unsigned char *unset; /* For each byte, the bits that have no value.  */
  };

  const allocation *allocation_at (uint64_t address) const;
  bool find (const place &where, allocation *part);
  void initialize (const place &where, tree value);
  void initialize_elements (const place &where, tree constructor);

  auto_vec<allocation> m_allocations; /* By address.  */
  hash_map<tree, uint64_t> m_addresses;
  arena m_texts = {};
  const char *m_fault = nullptr;
};

#endif
