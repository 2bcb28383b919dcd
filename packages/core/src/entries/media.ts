// What the widget needs for the camera and the other optional media.
export { deviceConstraints, listDevices } from "../media/extras/device-list";
export { videoSettings, type VideoSettings } from "../media/extras/video-settings";
