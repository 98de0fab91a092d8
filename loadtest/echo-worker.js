import { workerData as response } from "piscina";

export default () => response;
