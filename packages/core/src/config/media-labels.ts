/** Their defaults load with the `media` options that need them. */
export type MediaLabels = Record<
  | "cameraDetail"
  | "cameraPreview"
  | "hidePreview"
  | "showPreview"
  | "cameraPicker"
  | "microphonePicker"
  | "defaultDevice"
  | "listDevices"
  | "deviceGone"
  | "deviceFailed"
  | "tabAudio"
  | "tabAudioDetail"
  | "timelapseDetail"
  | "companion"
  | "companionDetail"
  | "withHighlight"
  | "withFrameRate"
  | "withMaxWidth"
  | "withMaxHeight"
  | "withLowQuality"
  | "withMediumQuality"
  | "withHighQuality"
  | "noCamera"
  | "resumeCamera"
  | "noTabAudio"
  | "noTimelapse"
  | "noCompanion"
  | "otherMicrophone",
  string
>;

export type CompanionLabels = Record<
  | "companionTitle"
  | "companionAsking"
  | "companionAskingDetail"
  | "companionRecording"
  | "companionRecordingDetail"
  | "companionPaused"
  | "companionPausedDetail"
  | "companionWaiting"
  | "companionWaitingDetail"
  | "companionShare"
  | "companionStop",
  string
>;
