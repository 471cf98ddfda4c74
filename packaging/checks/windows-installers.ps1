# Installs and removes each installer silently, and checks that a clinic's data outlives it.
# For a throwaway machine: it sets up a workstation in the user's usual home.
$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true

$folder = "$env:ProgramFiles\Okienko"
$cli = "$folder\okienko-cli.exe"
$nsis = (Get-Item target\release\bundle\nsis\*.exe).FullName
$msi = (Get-Item target\release\bundle\msi\*.msi).FullName
$env:OKIENKO_USER = 'lekarz'
$env:OKIENKO_PASSWORD = $env:STAFF_PASSWORD = 'zielona herbata 42'
$env:P1_CERT_PASSWORD = 'sandbox'

function Invoke-Installer($program, $arguments) {
  $status = (Start-Process $program $arguments -Wait -PassThru).ExitCode
  if ($status -ne 0) { throw "$program $arguments exited with $status" }
}

function Test-Workstation {
  Get-Item "$folder\okienko.exe", "$folder\third-party-notices.txt"
  & $cli proof get 1002 --pdf target\proof.pdf
  & $cli report fetch COVSZCZPPOZ --format CSV --out target\reports
  & $cli edm search --patient 80010199914
}

function Assert-Removed {
  if (Test-Path $cli) { throw "$cli was left behind" }
  Get-Item "$env:LOCALAPPDATA\okienko\okienko.db"
}

$sandbox = Start-Process target\release\p1-sandbox.exe '--port 0 --out target\sandbox' -PassThru
try {
  while (-not (Test-Path target\sandbox\setup.toml)) {
    if ($sandbox.HasExited) { throw 'The sandbox did not start' }
    Start-Sleep 1
  }
  Invoke-Installer $nsis '/S'
  & $cli setup target\sandbox\setup.toml
  Test-Workstation
  Invoke-Installer "$folder\uninstall.exe" '/S'
  Assert-Removed

  Invoke-Installer msiexec "/i `"$msi`" /qn"
  Test-Workstation
  Invoke-Installer msiexec "/x `"$msi`" /qn"
  Assert-Removed
} finally {
  $sandbox | Stop-Process
}
