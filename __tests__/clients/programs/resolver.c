/* Preloaded into tinyproxy as its only DNS: a name under sandbox.test is loopback, and no other name exists. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <netdb.h>
#include <string.h>

int getaddrinfo(const char *name, const char *service, const struct addrinfo *hints, struct addrinfo **found) {
  if (!name || (strcmp(name, "127.0.0.1") != 0 && !strstr(name, ".sandbox.test"))) return EAI_NONAME;
  __typeof__(getaddrinfo) *real = dlsym(RTLD_NEXT, "getaddrinfo");
  return real("127.0.0.1", service, hints, found);
}
