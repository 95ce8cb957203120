// The build puts a CSV file into the bundle as text.
declare module "*.csv" {
  const text: string;
  export default text;
}
