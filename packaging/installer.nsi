; Installs for one user. scripts/release defines VERSION, FILES, LICENCES and OUT.
; With /S it asks nothing, and gets the depth model only if /MODEL is given too.
Target amd64-unicode
!include FileFunc.nsh
!include LogicLib.nsh
!include Sections.nsh

Name "Bokeh Blur"
OutFile "${OUT}"
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor /SOLID lzma
ShowInstDetails show
InstallDir "$LOCALAPPDATA\gimp-bokeh"
ComponentText "This adds Bokeh Blur to GIMP 3, for you alone. Close GIMP first."

!define OPERATIONS "$LOCALAPPDATA\gegl-0.4\plug-ins\gimp-bokeh"
!define APPS_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\gimp-bokeh"

Page components
Page instfiles
UninstPage uninstConfirm
UninstPage instfiles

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

Section "The filters"
  SectionIn RO
  SetOutPath "${OPERATIONS}"
  File "${FILES}/bokeh.dll"
  File /r "${FILES}/locale"
  SetOutPath "$INSTDIR"
  File "${FILES}/bokeh-model.exe"
  File "${FILES}/libraries/*.dll"
  File /r "${LICENCES}"

  StrCpy $2 "none"
  !insertmacro FOR_EACH_GIMP
    SetOutPath "$APPDATA\GIMP\$1\plug-ins\bokeh-studio"
    File "${FILES}/bokeh-studio.exe"
    StrCpy $2 "found"
  !insertmacro NEXT_GIMP
  SetOutPath "$INSTDIR"
  ${If} $2 == "none"
    MessageBox MB_ICONINFORMATION \
      "GIMP 3 has not run here yet. Start it once, and install again to get Bokeh Studio." /SD IDOK
  ${EndIf}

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
    MessageBox MB_ICONEXCLAMATION "The filters are installed, but the depth model could not be \
      downloaded. A button in Bokeh Studio tries again." /SD IDOK
  ${EndIf}
SectionEnd

Function .onInit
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
  RMDir /r "${OPERATIONS}"
  RMDir "$LOCALAPPDATA\gegl-0.4\plug-ins"
  RMDir "$LOCALAPPDATA\gegl-0.4"
  !insertmacro FOR_EACH_GIMP
    RMDir /r "$APPDATA\GIMP\$1\plug-ins\bokeh-studio"
  !insertmacro NEXT_GIMP
  RMDir /r "$LOCALAPPDATA\gimp-bokeh"
  DeleteRegKey HKCU "${APPS_KEY}"
SectionEnd
