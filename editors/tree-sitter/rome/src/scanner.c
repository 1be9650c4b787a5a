#include "../../common/scanner.h"

// The grammar reads all the signs of `.rome` by itself.
static bool scan_sign(Reader *reader, int32_t first, const bool *valid) {
  (void)reader, (void)first, (void)valid;
  return false;
}

EXTERNAL_SCANNER(rome)
