/* Which statements of a source file a slice shows.  */

#ifndef DFG_REPORTS_SLICES_SELECTION_H
#define DFG_REPORTS_SLICES_SELECTION_H

#include "reports/slices/requests.h"

enum showing
{
  HIDDEN,
  EMPTIED,  /* A semicolon takes its place, as the body of its parent.  */
  DECLARED, /* It is shown without its initializers.  */
  SHOWN
};

/* Return an enum showing for each statement of SOURCE.  */
const unsigned char *select_statements (struct arena *arena,
                                        const struct source *source,
                                        const struct slice_request *request);

#endif
