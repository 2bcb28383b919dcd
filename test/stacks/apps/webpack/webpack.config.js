import showtell from "showtell/webpack";

const development = process.env.NODE_ENV === "development";

export default {
  mode: process.env.NODE_ENV,
  entry: "./src/main.jsx",
  devtool: development && "eval-source-map",
  output: { publicPath: "/" },
  optimization: { minimize: false },
  module: {
    rules: [
      {
        test: /\.jsx$/,
        loader: "babel-loader",
        options: { presets: [["@babel/preset-react", { runtime: "automatic", development }]] },
      },
    ],
  },
  plugins: [process.env.STAMPS && showtell()],
};
