; Installs for one user. scripts/release defines VERSION, FILES, OWN and OUT.
; With /S it asks nothing, prints its messages, and gets the depth model only if /MODEL is given too.
Target amd64-unicode
!include FileFunc.nsh
!include LogicLib.nsh
!include Sections.nsh
!include x64.nsh

Name "Bokeh Blur"
OutFile "${OUT}"
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma
ShowInstDetails show
InstallDir "$LOCALAPPDATA\gimp-bokeh"
ComponentText "This adds Bokeh Blur to GIMP 3, and the bokeh command, for you alone. Close GIMP first."

!define OPERATIONS "$LOCALAPPDATA\gegl-0.4\plug-ins\gimp-bokeh"
!define APPS_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\gimp-bokeh"

Page components
Page instfiles
UninstPage uninstConfirm
UninstPage instfiles

!macro TELL ICON TEXT
  ${If} ${Silent}
    System::Call "kernel32::GetStdHandle(i -11) p .R9" ; Standard output.
    FileWrite $R9 "${TEXT}$\r$\n"
  ${Else}
    MessageBox ${ICON} "${TEXT}"
  ${EndIf}
!macroend

; Each version of GIMP 3 that has run has a folder of its own, whose name these put into $1.
!macro FOR_EACH_GIMP
  FindFirst $0 $1 "$APPDATA\GIMP\3.*"
  ${DoWhile} $1 != ""
!macroend
!macro NEXT_GIMP
    FindNext $0 $1
  ${Loop}
  FindClose $0
!macroend

; ONNX Runtime crashes on a version before 14.40.
Function check_visual_cpp
  ClearErrors
  GetDLLVersion "$SYSDIR\msvcp140.dll" $0 $1
  ${If} ${Errors}
    StrCpy $0 "none"
  ${ElseIf} $0 U< 0x000E0028 ; The high word is 14, and the low one 40.
    IntOp $1 $0 & 0xFFFF
    IntOp $0 $0 >> 16
    StrCpy $0 "version $0.$1"
  ${Else}
    Return
  ${EndIf}
  !insertmacro TELL MB_ICONEXCLAMATION "The depth model needs Microsoft's Visual C++ Redistributable \
    for x64, version 14.40 or later, and this computer has $0. Install it from Microsoft. \
    Everything else works without it."
FunctionEnd

Section "The filters and the bokeh command"
  SectionIn RO
  SetOutPath "${OPERATIONS}"
  File "${FILES}/bokeh.dll"
  File /r "${FILES}/locale"
  SetOutPath "$INSTDIR"
  File /r "${OWN}/*"
  nsExec::Exec '"$INSTDIR\edit-path.exe" add "$INSTDIR\commands"'
  Pop $0
  ${If} $0 != 0
    !insertmacro TELL MB_ICONEXCLAMATION "Your PATH could not be changed. The bokeh command is in \
      $INSTDIR\commands."
  ${EndIf}

  ; A folder of GIMP's is never made here. GIMP brings over the user's older settings only if its
  ; folder is missing.
  StrCpy $2 "none"
  !insertmacro FOR_EACH_GIMP
    SetOutPath "$APPDATA\GIMP\$1\plug-ins\bokeh-studio"
    File "${FILES}/bokeh-studio.exe"
    StrCpy $2 "found"
  !insertmacro NEXT_GIMP
  SetOutPath "$INSTDIR"
  ${If} $2 == "none"
    !insertmacro TELL MB_ICONINFORMATION \
      "GIMP 3 has not run here yet. Start it once, and install again to get Bokeh Studio."
  ${EndIf}
  Call check_visual_cpp

  WriteUninstaller "$INSTDIR\uninstall.exe"
  WriteRegStr HKCU "${APPS_KEY}" DisplayName "Bokeh Blur for GIMP"
  WriteRegStr HKCU "${APPS_KEY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${APPS_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
SectionEnd

Section "Download the depth model (99 MB, Apache-2.0)" MODEL
  AddSize 96740
  nsExec::ExecToLog '"$INSTDIR\bokeh-model.exe" get'
  Pop $0
  ${If} $0 != 0
    !insertmacro TELL MB_ICONEXCLAMATION "The filters are installed, but the depth model could not \
      be downloaded. A button in Bokeh Studio tries again."
  ${EndIf}
SectionEnd

Function .onInit
  ; This installer runs there by emulation, but GIMP is native, and cannot load an x86-64 module.
  ReadRegStr $0 HKLM "SYSTEM\CurrentControlSet\Control\Session Manager\Environment" PROCESSOR_ARCHITECTURE
  ${If} $0 == "ARM64"
  ${OrIf} ${IsNativeARM64}
    !insertmacro TELL MB_ICONSTOP "This is Windows on ARM, whose GIMP cannot load Bokeh Blur. \
      It is made for Intel and AMD processors only. Nothing was installed."
    Abort
  ${EndIf}

  ${GetParameters} $0
  ClearErrors
  ${GetOptions} $0 "/MODEL" $1
  ${If} ${Errors}
  ${AndIf} ${Silent}
    !insertmacro UnselectSection ${MODEL}
  ${EndIf}
FunctionEnd

; The user's settings are in GIMP's own folder, and stay.
Section "Uninstall"
  nsExec::Exec '"$INSTDIR\edit-path.exe" remove "$INSTDIR\commands"'
  Pop $0
  RMDir /r "${OPERATIONS}"
  RMDir "$LOCALAPPDATA\gegl-0.4\plug-ins"
  RMDir "$LOCALAPPDATA\gegl-0.4"
  !insertmacro FOR_EACH_GIMP
    RMDir /r "$APPDATA\GIMP\$1\plug-ins\bokeh-studio"
  !insertmacro NEXT_GIMP
  RMDir /r "$LOCALAPPDATA\gimp-bokeh"
  DeleteRegKey HKCU "${APPS_KEY}"
SectionEnd
