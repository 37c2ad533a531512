; This folder is on every user's PATH from Windows 10 on, so the installer need not edit the PATH.
!define SVAG_COMMAND "$LOCALAPPDATA\Microsoft\WindowsApps\svag.cmd"

!macro customInstall
  FileOpen $0 "${SVAG_COMMAND}" w
  FileWrite $0 '@echo off$\r$\nsetlocal$\r$\nset ELECTRON_RUN_AS_NODE=1$\r$\n'
  FileWrite $0 '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "$INSTDIR\resources\app\out\svag.js" %*$\r$\n'
  FileClose $0
!macroend

!macro customUnInstall
  Delete "${SVAG_COMMAND}"
!macroend
