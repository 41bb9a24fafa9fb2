/* Running the reports on loops and slices.  */

#ifndef DFG_DRIVER_REPORTS_H
#define DFG_DRIVER_REPORTS_H

#include "driver/settings.h"
#include "reports/loops/notes.h"
#include "reports/slices/requests.h"

enum report
{
  REPORT_LOOPS,
  REPORT_STARTS, /* Only look whether a slice starts in the function.  */
  REPORT_SLICES
};

/* What the reports gather from all the functions of a unit.  */
struct findings
{
  struct sources sources;
  struct loop_notes loops;
};

/* Add what REPORT finds in the function HANDLE to FOUND, or to the requests
   for slices.  Return whether one of those starts in it.  */
bool report_on_function (const struct host *host, struct host_function *handle,
                         const struct settings *settings,
                         const struct function_traits *traits,
                         enum report report, struct findings *found);

#endif
