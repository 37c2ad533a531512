; This folder is on every user's PATH from Windows 10 on, so the installer need not edit the PATH.
!define SVAG_COMMAND "$LOCALAPPDATA\Microsoft\WindowsApps\svag.cmd"

; cmd.exe reads a script in another code page than NSIS writes, so the script has to be ASCII. It names the user's
; folder by its variable, and any other folder by its short name.
!macro customInstall
  StrLen $1 "$LOCALAPPDATA\"
  StrCpy $2 "$INSTDIR" $1
  StrCpy $1 "$INSTDIR" "" $1
  StrCpy $1 "%LOCALAPPDATA%\$1"
  StrCmp $2 "$LOCALAPPDATA\" +2
    GetFullPathName /SHORT $1 "$INSTDIR"
  FileOpen $0 "${SVAG_COMMAND}" w
  FileWrite $0 '@echo off$\r$\nsetlocal$\r$\nset ELECTRON_RUN_AS_NODE=1$\r$\n'
  FileWrite $0 '"$1\${APP_EXECUTABLE_FILENAME}" "$1\resources\app\out\svag.js" %*$\r$\n'
  FileClose $0
!macroend

!macro customUnInstall
  Delete "${SVAG_COMMAND}"
!macroend
