/* The first process of the kernel that "make real-builds" boots.  It tries the
   main services, prints a verdict on each, and stops the machine.  */

#define _DEFAULT_SOURCE /* NOLINT: the C library's own switch.  */

#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/mount.h>
#include <sys/reboot.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

enum
{
  BYTES = 4 << 20
};

static void
report (const char *name, bool works)
{
  printf ("\n%s: %s\n", works ? "PASS" : "FAIL", name);
}

static bool
reads_own_name (void)
{
  char name[8] = "";
  return mkdir ("/proc", 0755) == 0 && mount ("", "/proc", "proc", 0, "") == 0
         && read (open ("/proc/self/comm", O_RDONLY), name, 5) == 5
         && strcmp (name, "init\n") == 0;
}

/* A child fills a file, and the parent finds the same bytes in a mapping of
 * it.  */
static bool
shares_file (void)
{
  if (mkdir ("/files", 0755) != 0 || mount ("", "/files", "tmpfs", 0, "") != 0)
    return false;
  int file = open ("/files/data", O_RDWR | O_CREAT, 0644);
  if (fork () == 0)
    {
      FILE *stream = fdopen (file, "w");
      for (int i = 0; i < BYTES; i++)
        fputc (i % 251, stream);
      _exit (fclose (stream));
    }
  int status;
  if (wait (&status) < 0 || status != 0)
    return false;
  unsigned char *bytes = mmap (NULL, BYTES, PROT_READ, MAP_PRIVATE, file, 0);
  bool same = bytes != MAP_FAILED;
  for (int i = 0; same && i < BYTES; i++)
    same = bytes[i] == i % 251;
  return same;
}

static bool
timer_ends_child (void)
{
  if (fork () == 0)
    {
      alarm (1);
      pause ();
      _exit (0);
    }
  int status;
  return wait (&status) > 0 && WIFSIGNALED (status)
         && WTERMSIG (status) == SIGALRM;
}

int
main (void)
{
  setvbuf (stdout, NULL, _IONBF, 0);
  report ("init starts", getpid () == 1);
  report ("procfs", reads_own_name ());
  report ("fork, tmpfs and mmap", shares_file ());
  report ("timers and signals", timer_ends_child ());
  tcdrain (STDOUT_FILENO);
  return reboot (RB_AUTOBOOT);
}
