/* Rust's standard library imports ProcessPrng, which Wine 8 lacks. For the check only: never shipped. */
#include <windows.h>

#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) {
  return size <= MAXDWORD && RtlGenRandom(data, (ULONG)size);
}
