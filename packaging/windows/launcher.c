// Stands on the PATH for the program that the macro PROGRAM names, relative to this one's folder.
// That program's own folder is kept off the PATH, where other software would find its DLLs.
#include <stdio.h>
#include <wchar.h>
#include <windows.h>

enum { longest_path = 32768 };

// Ctrl-C reaches the program too. The prompt must not return until that has cleaned up.
static BOOL WINAPI keep_waiting(DWORD event) {
  return event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
}

// Makes the process end if this one is killed. The job's handle stays open until then.
static void tie_to_this_process(HANDLE process) {
  const HANDLE job = CreateJobObjectW(NULL, NULL);
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags =
                                                     JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE};
  SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
  AssignProcessToJobObject(job, process);
}

int main(void) {
  static wchar_t path[longest_path + sizeof PROGRAM];
  GetModuleFileNameW(NULL, path, longest_path);
  wchar_t* const last_separator = wcsrchr(path, L'\\');
  wcscpy(last_separator != NULL ? last_separator + 1 : path, L"" PROGRAM);

  STARTUPINFOW start;
  GetStartupInfoW(&start);
  PROCESS_INFORMATION child;
  SetConsoleCtrlHandler(keep_waiting, TRUE);
  if (!CreateProcessW(path, GetCommandLineW(), NULL, NULL, TRUE, 0, NULL, NULL, &start, &child)) {
    fprintf(stderr, "Cannot start %s (Windows error %lu). Install Bokeh Blur again.\n", PROGRAM,
            GetLastError());
    return 1;
  }
  tie_to_this_process(child.hProcess);
  WaitForSingleObject(child.hProcess, INFINITE);
  DWORD status = 1;
  GetExitCodeProcess(child.hProcess, &status);
  return (int)status;
}
