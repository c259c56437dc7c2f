#!/bin/bash
# Runs `deno task test`, or the given tests, on the Windows build of Deno under Wine.
#
#   bash scripts/wine.sh FOLDER [TEST_PATH...]
#
# The first run sets Wine up in FOLDER. It needs Deno, npm and these packages of Debian 12:
#
#   apt-get install --no-install-recommends wine wine64 gcc-mingw-w64-x86-64-win32
set -euo pipefail
[ $# -gt 0 ] || { echo "Usage: bash scripts/wine.sh FOLDER [TEST_PATH...]" >&2; exit 2; }
for program in deno npm wine wineserver x86_64-w64-mingw32-gcc; do
  command -v $program >/dev/null ||
    { echo "error: $program is missing. The top of $0 says what to install." >&2; exit 1; }
done
folder=$(realpath -m "$1")
shift
cd "$(dirname "$0")/.."

export WINEPREFIX=$folder/prefix WINEDEBUG=-all LANG=C.UTF-8 TZ=UTC
export DENO_NO_UPDATE_CHECK=1 RUST_BACKTRACE=0
# Without these, Wine offers to install Mono and Gecko, adds menus, and waits in a debugger.
export WINEDLLOVERRIDES="mscoree=;mshtml=;winemenubuilder.exe=d;winedbg.exe=d"
windows=$WINEPREFIX/drive_c/windows
cache=$WINEPREFIX/drive_c/deno
deno_version=$(deno eval 'console.log(Deno.version.deno)')
esbuild_version=0.25.5 # The one that `deno bundle` downloads.

# Prints a file of an npm package.
unpack() { tar xzOf "$folder/$(cd "$folder" && npm pack --silent "$1")" "package/$2"; }

mkdir -p "$WINEPREFIX"
trap 'wineserver --kill || true' EXIT
# Wine's services keep the pipes of the command that starts them, so its reader would never end.
wineserver --persistent </dev/null >/dev/null 2>&1 || true
timeout 300 wine wineboot </dev/null >/dev/null 2>&1

if [ ! -e "$folder/ready-$deno_version" ]; then
  timeout 60 wine winecfg -v win10
  # Deno imports ProcessPrng, which Wine 8 lacks. SystemFunction036 is RtlGenRandom.
  x86_64-w64-mingw32-gcc -shared -o "$windows/system32/bcryptprimitives.dll" -xc - -ladvapi32 <<'END'
#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID, ULONG);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE p, SIZE_T n) { return SystemFunction036(p, n); }
END
  # Wine 8's VirtualAlloc2 has no placeholders. V8 does without them if it cannot find that name.
  unpack "@deno/win32-x64@$deno_version" deno.exe |
    LC_ALL=C sed s/VirtualAlloc2/VirtualAllocX/ >"$windows/deno.exe"
  bundler=$cache/dl/esbuild-$esbuild_version-1/esbuild-win32-x64
  mkdir -p "$(dirname "$bundler")"
  unpack "@esbuild/win32-x64@$esbuild_version" esbuild.exe | tee "$bundler.exe" >"$bundler"
  touch "$folder/ready-$deno_version"
fi

# The packages come from this system's cache, so that Wine needs no network.
deno install --quiet
cp -ru "$(deno eval 'console.log(JSON.parse(Deno.args[0]).npmCache)' "$(deno info --json)")" "$cache/"

# Deno cannot link a test's project on C: to this checkout, which is on Z:.
mkdir -p "$folder/temp"
for name in TEMP TMP; do
  timeout 60 wine reg add 'HKCU\Environment' /f /v $name /d "Z:${folder//\//\\}\\temp" >/dev/null
done

if [ $# -gt 0 ]; then set -- test -A --no-check --parallel "$@"; else set -- task test; fi
DENO_DIR='C:\deno' timeout 3600 wine deno "$@" </dev/null 2>&1 | cat
