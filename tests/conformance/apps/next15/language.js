export default "JavaScript";
