"""launcher.py CPU_LIMIT COMMAND...: run it, then print its CPU seconds and peak kilobytes.

A child's peak memory starts from its parent's, so the parent has to be as small as this one.
"""

import os
import resource
import sys

if __name__ == "__main__":
    child = os.posix_spawnp(sys.argv[2], sys.argv[2:], os.environ)
    if limit := int(sys.argv[1]):
        resource.prlimit(child, resource.RLIMIT_CPU, (limit, limit))
    usage = os.wait4(child, 0)[2]
    print(f"\n{usage.ru_utime + usage.ru_stime} {usage.ru_maxrss}")
