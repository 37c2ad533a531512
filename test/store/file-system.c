// Preloaded, it makes the file system seem a cluster's: NFS, seen from the machine $MACHINE, or one whose locks fail
// with the error $LOCK_ERROR.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/vfs.h>
#include <unistd.h>

#define NEXT(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

int statfs64(const char *path, struct statfs64 *facts) {
  int status = NEXT(statfs64)(path, facts);
  if (getenv("MACHINE")) facts->f_type = 0x6969;
  return status;
}

int gethostname(char *name, size_t length) {
  if (!getenv("MACHINE")) return NEXT(gethostname)(name, length);
  strncpy(name, getenv("MACHINE"), length);
  return 0;
}

int fcntl64(int file, int command, ...) {
  va_list rest;
  va_start(rest, command);
  void *argument = va_arg(rest, void *);
  va_end(rest);
  char *error = getenv("LOCK_ERROR");
  if (!error || (command != F_SETLK && command != F_GETLK)) return NEXT(fcntl64)(file, command, argument);
  errno = strcmp(error, "ENOSYS") ? ENOLCK : ENOSYS;
  return -1;
}
