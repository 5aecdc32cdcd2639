// Usage: edit-path add|remove FOLDER
//
// Puts a folder at the end of the user's PATH, or takes it out, and leaves the rest as it is. The
// installer cannot do that itself, since its strings end after 1024 letters and a PATH may not.
#include <stdbool.h>
#include <stdlib.h>
#include <wchar.h>
#include <windows.h>

// Takes out the folder's first entry with one separator, and says whether there was one.
static bool take_out(wchar_t* path, const wchar_t* folder) {
  for (wchar_t* start = path;;) {
    wchar_t* end = start + wcscspn(start, L";");
    if (CompareStringOrdinal(start, (int)(end - start), folder, -1, TRUE) == CSTR_EQUAL) {
      if (start != path) {
        --start;
      } else if (*end != 0) {
        ++end;
      }
      wmemmove(start, end, wcslen(end) + 1);
      return true;
    }
    if (*end == 0) {
      return false;
    }
    start = end + 1;
  }
}

static LSTATUS edit(HKEY environment, bool add, const wchar_t* folder) {
  DWORD type = REG_EXPAND_SZ;
  DWORD size = 0;
  LSTATUS status = RegQueryValueExW(environment, L"Path", NULL, NULL, NULL, &size);
  // There is room for a separator, the folder and the final zero.
  wchar_t* const path = calloc(size / sizeof(wchar_t) + wcslen(folder) + 3, sizeof(wchar_t));
  if (path == NULL) {
    return ERROR_OUTOFMEMORY;
  }
  if (status == ERROR_SUCCESS) {
    status = RegQueryValueExW(environment, L"Path", NULL, &type, (BYTE*)path, &size);
  }
  if (status == ERROR_SUCCESS || status == ERROR_FILE_NOT_FOUND) {
    const bool was_there = take_out(path, folder);
    if (was_there == add) {
      status = ERROR_SUCCESS;
    } else if (!add && *path == 0) {
      status = RegDeleteValueW(environment, L"Path");
    } else {
      if (add) {
        wcscat(wcscat(path, *path != 0 ? L";" : L""), folder);
      }
      status = RegSetValueExW(environment, L"Path", 0, type, (const BYTE*)path,
                              (DWORD)((wcslen(path) + 1) * sizeof(wchar_t)));
    }
  }
  free(path);
  return status;
}

int wmain(int count, wchar_t** arguments) {
  if (count != 3) {
    return 2;
  }
  HKEY environment;
  if (RegCreateKeyExW(HKEY_CURRENT_USER, L"Environment", 0, NULL, 0,
                      KEY_QUERY_VALUE | KEY_SET_VALUE, NULL, &environment, NULL) != ERROR_SUCCESS ||
      edit(environment, wcscmp(arguments[1], L"add") == 0, arguments[2]) != ERROR_SUCCESS) {
    return 1;
  }
  // This tells Explorer, from which each new terminal takes its variables.
  const UINT milliseconds = 2000;
  SendMessageTimeoutW(HWND_BROADCAST, WM_SETTINGCHANGE, 0, (LPARAM)L"Environment", SMTO_ABORTIFHUNG,
                      milliseconds, NULL);
  return 0;
}
