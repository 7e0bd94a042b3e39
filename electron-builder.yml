appId: app.tallywire.desktop
directories:
  output: release
  buildResources: resources

# Everything but sql.js, better-sqlite3 and keytar is bundled into out/.
files:
  - out/**
  - resources/icon.png
  - LICENSE
  - '!out/main/cli.cjs'
  - '!node_modules/sql.js/{!(dist|package.json|LICENSE),!(dist)/**,dist/!(sql-wasm.js|sql-wasm.wasm)}'
  - '!node_modules/keytar/{build,prebuilds,script,src}{,/**}'
  - '!node_modules/{better-sqlite3,node-addon-api}{,/**}'
  # Of the native packages, one binary each. `platform` is the building machine's, so build on each system.
  - from: node_modules/keytar/prebuilds/${platform}-${arch}
    to: node_modules/keytar/prebuilds/${platform}-${arch}
  # package.json lists it for development too, or npm on Node 20 would leave it out of a clone.
  - from: node_modules/better-sqlite3
    to: node_modules/better-sqlite3
    filter: [LICENSE, package.json, lib/**, 'prebuilds/${platform}-${arch}.node']
electronLanguages: [en-US, fa]
asarUnpack:
  - '**/*.node'
# Both native packages ship Node-API binaries, which Electron loads as they are.
npmRebuild: false
publish: null

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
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
