export const CONFIG_NAME = "denest.config.json";
