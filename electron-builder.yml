appId: app.odbc-workbench
productName: ODBC Workbench
copyright: The ODBC Workbench contributors
artifactName: ${name}-${version}-${os}-${arch}.${ext}
icon: assets/icon.png
publish: null
directories:
  output: release
  buildResources: packaging

files:
  - dist
  - '!dist/bytecode'
  - assets
  - LICENSE
# The native parts come prebuilt and use Node-API, so they suit any Electron.
npmRebuild: false
# The system loads native code only from real files, and the notices are for people to open.
asarUnpack:
  - node_modules/koffi/**
  - node_modules/@koromix/**
  - node_modules/odbc/**
  - node_modules/@duckdb/**
  - dist/THIRD-PARTY-NOTICES.txt
afterPack: scripts/after-pack.mjs
electronLanguages: [en-US, en]

win:
  target: [nsis, portable]
  # The 32-bit host is plain Node, which cannot read the archive.
  asarUnpack:
    - dist/*.js
  extraFiles:
    - { from: packaging/odbcwb.cmd, to: odbcwb.cmd }
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
  artifactName: ${name}-${version}-${arch}-setup.${ext}
portable:
  artifactName: ${name}-${version}-${arch}-portable.${ext}

mac:
  target: dmg
  category: public.app-category.developer-tools
  entitlements: packaging/entitlements.plist
  entitlementsInherit: packaging/entitlements.plist
  extraResources:
    - { from: packaging/odbcwb, to: odbcwb }

linux:
  target: [AppImage, deb]
  executableName: odbc-workbench
  category: Development;Database
  synopsis: SQL workbench for any ODBC source
  maintainer: The ODBC Workbench contributors
  extraFiles:
    - { from: packaging/odbcwb, to: odbcwb }
deb:
  fpm:
    - --depends=unixodbc
    - --deb-recommends=libsqliteodbc
    - packaging/odbcwb=/usr/bin/odbcwb
