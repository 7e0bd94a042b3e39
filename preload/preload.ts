import { contextBridge, ipcRenderer } from 'electron';
import { channels, type Bridge } from '../contract/bridge.ts';

const bridge: Bridge = {
  call: (request) => ipcRenderer.invoke(channels.call, request),
  subscribe(onChange) {
    // Wrapped, because Electron's event would hand the page the whole of ipcRenderer.
    const listener = () => onChange();
    ipcRenderer.on(channels.changed, listener);
    return () => void ipcRenderer.off(channels.changed, listener);
  },
};

contextBridge.exposeInMainWorld('tallywire', bridge);
