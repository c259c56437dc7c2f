// Converts the colour spaces of CSS Color 4 to sRGB. Each result has channels from 0 to 1.

export type Triple = readonly number[];
type Matrix = readonly Triple[];

// To convert Oklab to linear sRGB: multiply into LMS, cube each channel, and multiply again.
const OKLAB_TO_LMS: Matrix = [
  [1, 0.3963378, 0.2158038],
  [1, -0.1055613, -0.0638542],
  [1, -0.0894842, -1.2914855],
];
const LMS_TO_LINEAR: Matrix = [
  [4.0767417, -3.3077116, 0.2309699],
  [-1.268438, 2.6097574, -0.3413194],
  [-0.0041961, -0.7034186, 1.7076147],
];
const LINEAR_TO_LMS: Matrix = [
  [0.4122215, 0.5363325, 0.051446],
  [0.2119035, 0.6806995, 0.107397],
  [0.0883025, 0.2817188, 0.6299787],
];
const LMS_TO_OKLAB: Matrix = [
  [0.2104543, 0.7936178, -0.004072],
  [1.9779985, -2.4285922, 0.4505937],
  [0.025904, 0.7827718, -0.8086758],
];
/** From XYZ as fractions of Lab's white, D50. */
const XYZ_TO_LINEAR: Matrix = [
  [3.0222337, -1.617386, -0.4048477],
  [-0.9438482, 1.9162544, 0.0275939],
  [0.0693863, -0.2289768, 1.1595905],
];

/** The distance in Oklab at which two colours start to look different. */
const JUST_NOTICEABLE = 0.02;
const SEARCH_STEPS = 16;

function multiply(matrix: Matrix, [x, y, z]: Triple): Triple {
  return matrix.map((row) => row[0] * x + row[1] * y + row[2] * z);
}

function linearToOklab(linear: Triple): Triple {
  return multiply(LMS_TO_OKLAB, multiply(LINEAR_TO_LMS, linear).map(Math.cbrt));
}

export function clamp(value: number, max = 1): number {
  return Math.min(Math.max(value, 0), max);
}

/** Saturation and lightness are from 0 to 1. */
export function fromHsl([hue, saturation, lightness]: Triple): Triple {
  const halfChroma = Math.max(saturation, 0) * Math.min(lightness, 1 - lightness);
  // A channel is highest within 60° of its own hue, and lowest beyond 120°.
  return [0, 120, 240].map((ownHue) => {
    const distance = 180 - Math.abs(180 - Math.abs(hue - ownHue) % 360);
    return lightness + halfChroma * (1 - 2 * clamp(distance / 60 - 1));
  });
}

/** Whiteness and blackness are from 0 to 1. */
export function fromHwb([hue, white, black]: Triple): Triple {
  if (white + black >= 1) return Array(3).fill(white / (white + black));
  return fromHsl([hue, 1, 0.5]).map((pure) => pure * (1 - white - black) + white);
}

/**
 * Maps an out-of-gamut colour into sRGB by reducing its chroma until clipping is not noticeable.
 */
export function fromOklab([lightness, a, b]: Triple): Triple {
  if (lightness <= 0 || lightness >= 1) return Array(3).fill(clamp(lightness));
  const clipAt = (chromaScale: number) => {
    const wanted = [lightness, a * chromaScale, b * chromaScale];
    const lms = multiply(OKLAB_TO_LMS, wanted).map((root) => root ** 3);
    const linear = multiply(LMS_TO_LINEAR, lms).map((channel) => clamp(channel));
    const error = Math.hypot(...linearToOklab(linear).map((got, i) => got - wanted[i]));
    return error < JUST_NOTICEABLE ? linear : undefined;
  };
  let linear = clipAt(1);
  if (!linear) {
    let chromaScale = 0;
    for (let step = 1; step <= SEARCH_STEPS; step++) {
      if (clipAt(chromaScale + 0.5 ** step)) chromaScale += 0.5 ** step;
    }
    linear = clipAt(chromaScale) ?? Array(3).fill(lightness ** 3);
  }
  return linear.map((light) =>
    light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055
  );
}

export function fromLab([lightness, a, b]: Triple): Triple {
  const y = (clamp(lightness, 100) + 16) / 116;
  const xyz = [y + a / 500, y, y - b / 200].map((root) =>
    root > 6 / 29 ? root ** 3 : (116 * root - 16) * 27 / 24389
  );
  return fromOklab(linearToOklab(multiply(XYZ_TO_LINEAR, xyz)));
}

/** Converts lightness, chroma and hue (LCh) to lightness, a and b (Lab). */
export function fromPolar([lightness, chroma, hue]: Triple): Triple {
  const radius = Math.max(chroma, 0);
  const angle = hue * Math.PI / 180;
  return [lightness, radius * Math.cos(angle), radius * Math.sin(angle)];
}
