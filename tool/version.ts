/** A test keeps this the same as in the manifests. */
export const VERSION = "0.1.0";
