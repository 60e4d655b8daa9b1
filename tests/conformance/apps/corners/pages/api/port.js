export default (req, res) => res.send(process.env.PORT);
