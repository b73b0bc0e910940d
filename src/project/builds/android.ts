import { readXml } from "../config/xml.js";
import { isFile, resolvePath } from "../paths.js";
import type { BuildContext, Dependencies } from "./build.js";

/** The API of an Android platform, from the SDK that `local.properties` or the environment names. */
export function androidJar(
  level: string,
  sdkFolder: string | undefined,
  { env, home }: BuildContext,
): Pick<Dependencies, "jars" | "missing"> {
  const jar = [sdkFolder, env.ANDROID_HOME, env.ANDROID_SDK_ROOT, `${home}/Android/Sdk`, `${home}/Library/Android/sdk`]
    .flatMap((sdk) => (sdk ? resolvePath(sdk, `platforms/android-${level}/android.jar`) : []))
    .find(isFile);
  return jar ? { jars: [jar], missing: [] } : { jars: [], missing: [`the Android SDK's platform android-${level}`] };
}

export function manifestPackagesIn(folder: string): string[] {
  return [`${folder}/src/main/AndroidManifest.xml`, `${folder}/AndroidManifest.xml`].filter(isFile).flatMap((file) => {
    try {
      return readXml(file).attributes.package ?? [];
    } catch {
      // Without a package, `R` stays a missing type, which the summary names.
      return [];
    }
  });
}
