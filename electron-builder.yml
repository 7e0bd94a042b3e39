appId: app.tallywire.desktop
directories:
  output: release
  buildResources: resources

# Everything but sql.js, better-sqlite3 and keytar is bundled into out/.
files:
  - out/**
  - resources/icon.png
  - '!out/main/cli.cjs'
  - '!node_modules/sql.js/{!(dist|package.json|LICENSE),!(dist)/**,dist/!(sql-wasm.js|sql-wasm.wasm)}'
  - '!node_modules/{better-sqlite3,keytar}/{build,deps,script,src}/**'
  - '!node_modules/node-addon-api/**'
  - '!node_modules/{better-sqlite3,keytar}/prebuilds/linuxmusl-*{,/**}'
asarUnpack:
  - '**/*.node'
# Both native packages ship Node-API binaries, which Electron loads as they are.
npmRebuild: false
publish: null

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  onlyLoadAppFromAsar: true
  resetAdHocDarwinSignature: true

win:
  target: nsis
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true

mac:
  category: public.app-category.finance
  target:
    - target: dmg
      arch: [arm64, x64]

linux:
  category: Office;Finance
  executableName: tallywire
  synopsis: Books and VPN panels for selling through resellers
  target: [AppImage, tar.gz]
