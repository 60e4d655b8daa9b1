export default "TypeScript";
