/* Telling valid UTF-8 from other bytes, and quoting for DOT and JSON.  */

#include "dump/escape.h"

#include <string.h>

/* The length of the printable UTF-8 character at TEXT, or zero.  */
static size_t
character_length (const unsigned char *text)
{
  static const uint32_t least_code[] = { 0, ' ', 0xa0, 0x800, 0x10000 };
  size_t length = *text < 0x7f   ? 1
                  : *text < 0xc0 ? 0
                  : *text < 0xe0 ? 2
                  : *text < 0xf0 ? 3
                  : *text < 0xf8 ? 4
                                 : 0;
  if (length == 0)
    return 0;
  uint32_t code = length == 1 ? *text : *text & (0x7fU >> length);
  for (size_t i = 1; i < length; i++)
    {
      if ((text[i] & 0xc0) != 0x80)
        return 0;
      code = code << 6 | (text[i] & 0x3fU);
    }
  bool surrogate = code >= 0xd800 && code <= 0xdfff;
  return code >= least_code[length] && code <= 0x10ffff && !surrogate ? length
                                                                      : 0;
}

const char *
shortened_text (struct arena *arena, const char *text, int limit)
{
  int length = limit;
  while (length > limit - 3 && (text[length] & 0xc0) == 0x80)
    length--;
  return arena_format (arena, "%.*s...", length, text);
}

const char *
printable_text (struct arena *arena, const char *text)
{
  char *result = arena_allocate (arena, strlen (text) * sizeof "\\xff" + 1);
  char *end = result;
  for (const unsigned char *next = (const unsigned char *)text; *next;)
    {
      size_t length
          = *next == '\n' || *next == '\t' ? 1 : character_length (next);
      memcpy (end, next, length);
      end += length ? length : (size_t)sprintf (end, "\\x%02x", *next);
      next += length ? length : 1;
    }
  return result;
}

void
write_escaped (FILE *file, const char *text, bool quoted)
{
  for (const unsigned char *next = (const unsigned char *)text; *next;)
    {
      size_t length = character_length (next);
      if (length == 0)
        fprintf (file, quoted ? "\\\\x%02x" : "\\x%02x", *next);
      else if (quoted && (*next == '"' || *next == '\\'))
        fprintf (file, "\\%c", *next);
      else if (quoted && *next == '&')
        fputs ("&amp;", file); /* Graphviz expands entities.  */
      else
        fwrite (next, 1, length, file);
      next += length ? length : 1;
    }
}

void
write_json_string (FILE *file, const char *text)
{
  fputc ('"', file);
  for (const unsigned char *next = (const unsigned char *)text; *next;)
    {
      size_t length = character_length (next);
      if (length == 0)
        fprintf (file, *next < ' ' ? "\\u%04x" : "\\\\x%02x", *next);
      else if (*next == '"' || *next == '\\')
        fprintf (file, "\\%c", *next);
      else
        fwrite (next, 1, length, file);
      next += length ? length : 1;
    }
  fputc ('"', file);
}
